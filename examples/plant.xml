<?xml version="1.0"?>
<!-- A plant loses its grid supply. Both safety systems need the same diesel generator. -->
<opsa-mef>
  <define-initiating-event name="blackout" event-tree="response"/>
  <define-event-tree name="response">
    <define-functional-event name="feed"><label>Emergency feedwater</label></define-functional-event>
    <define-functional-event name="bleed"><label>Feed and bleed</label></define-functional-event>
    <define-sequence name="S1"><label>Safe</label></define-sequence>
    <define-sequence name="S2"><label>Cooled late</label></define-sequence>
    <define-sequence name="S3"><label>Core damage</label></define-sequence>
    <initial-state>
      <fork functional-event="feed">
        <path state="works">
          <collect-formula><not><gate name="no-feed"/></not></collect-formula>
          <sequence name="S1"/>
        </path>
        <path state="fails">
          <collect-formula><gate name="no-feed"/></collect-formula>
          <fork functional-event="bleed">
            <path state="works">
              <collect-formula><not><gate name="no-bleed"/></not></collect-formula>
              <sequence name="S2"/>
            </path>
            <path state="fails">
              <collect-formula><gate name="no-bleed"/></collect-formula>
              <sequence name="S3"/>
            </path>
          </fork>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>
  <define-fault-tree name="systems">
    <define-gate name="no-feed">
      <or><basic-event name="DG"/><basic-event name="P1"/></or>
    </define-gate>
    <define-gate name="no-bleed">
      <or><basic-event name="DG"/><basic-event name="P2"/><basic-event name="OP"/></or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-parameter name="pump">
      <lognormal-deviate><float value="0.02"/><float value="3"/><float value="0.95"/></lognormal-deviate>
    </define-parameter>
    <define-basic-event name="DG"><label>diesel</label><float value="0.001"/></define-basic-event>
    <define-basic-event name="P1"><label>feed pump</label><parameter name="pump"/></define-basic-event>
    <define-basic-event name="P2"><label>charge pump</label><parameter name="pump"/></define-basic-event>
    <define-basic-event name="OP">
      <label>operator</label>
      <beta-deviate><float value="2"/><float value="18"/></beta-deviate>
    </define-basic-event>
  </model-data>
</opsa-mef>
