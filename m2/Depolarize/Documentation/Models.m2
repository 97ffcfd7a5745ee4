-- Event trees and uncertainty.

doc ///
  Key
    eventSequences
    (eventSequences, String)
    (eventSequences, List)
    [eventSequences, MissionTime]
    [eventSequences, Exact]
  Headline
    the sequences of an Open-PSA model's event trees
  Usage
    eventSequences filename
  Inputs
    filename:String
      or a list of them, for one model in several files
    MissionTime => Number
      in hours, by default 8760
    Exact => Boolean
      whether the probabilities are rational numbers
  Outputs
    :List
      with a hash table for each sequence that an initiating event reaches
  Description
    Text
      The "probability" of a "sequence" is the sum over the "paths" that end there, with the
      successes on each. The "states" are those of the functional events that all these paths have.
      For the cuts, the importance or the uncertainty of one sequence, give @TO readSystem@ its name
      as @TO EventSequence@.
    Example
      filename = temporaryFileName() | ".xml";
      filename << "<opsa-mef><define-initiating-event name='fire' event-tree='T'/>";
      filename << "<define-event-tree name='T'><define-sequence name='loss'/><initial-state>";
      filename << "<collect-formula><or><event name='a'/><event name='b'/></or>";
      filename << "</collect-formula><sequence name='loss'/></initial-state></define-event-tree>";
      chance = "<float value='0.1'/></define-basic-event>";
      filename << "<define-basic-event name='a'><label>pump</label>" << chance;
      filename << "<define-basic-event name='b'>" << chance << "</opsa-mef>" << close;
      eventSequences(filename, Exact => true)
      S = readSystem(filename, EventSequence => "loss");
      minimalCuts S
      componentLabels S
      removeFile filename
  SeeAlso
    uncertainty
///

doc ///
  Key
    uncertainty
    (uncertainty, MultiStateSystem)
    [uncertainty, SampleCount]
    [uncertainty, SampleSeed]
    [uncertainty, Quantiles]
    [uncertainty, MissionTime]
    uncertaintyHistogram
    (uncertaintyHistogram, MultiStateSystem)
    [uncertaintyHistogram, SampleCount]
    [uncertaintyHistogram, SampleSeed]
    [uncertaintyHistogram, MissionTime]
    SampleCount
    SampleSeed
    Quantiles
  Headline
    the spread of a fault tree's unreliability when its deviates are drawn
  Usage
    uncertainty S
    uncertaintyHistogram S
  Inputs
    S:MultiStateSystem
      that @TO readSystem@ has read from an Open-PSA model
    SampleCount => ZZ
      by default 10000
    SampleSeed => ZZ
      by default 0; one seed gives one result
    MissionTime => Number
      in place of that with which the system was read
  Outputs
    :HashTable
      or for the histogram a string, which is a picture in SVG
  Description
    Text
      A parameter is drawn once for all its uses. A probability or a rate that leaves its range is
      taken at the nearest end, and "out of range" counts the samples in which that happens. Those
      in which a number has no value are left out, and "undefined" counts them. The "quantiles" are
      at .05, .5 and .95, unless the option @TT "Quantiles"@ lists other shares.
    Example
      filename = temporaryFileName() | ".xml";
      filename << "<opsa-mef><define-gate name='top'><event name='a'/></define-gate>";
      filename << "<define-basic-event name='a'><beta-deviate><float value='2'/>";
      filename << "<float value='98'/></beta-deviate></define-basic-event></opsa-mef>" << close;
      S = readSystem filename;
      uncertainty(S, SampleSeed => 1)
      removeFile filename
  SeeAlso
    eventSequences
///
