<?xml version="1.0"?>
<!-- Cooling is lost when both trains are, or when two of three sensors fail.
     The power supply is one event, although both trains use it. -->
<opsa-mef>
  <define-fault-tree name="cooling">
    <define-gate name="no-cooling">
      <or>
        <and>
          <or><basic-event name="power"/><basic-event name="pump-a"/></or>
          <or><basic-event name="power"/><basic-event name="pump-b"/><house-event name="maintenance"/></or>
        </and>
        <gate name="no-signal"/>
      </or>
    </define-gate>
    <define-gate name="no-signal">
      <atleast min="2">
        <event name="sensor-1"/><event name="sensor-2"/><event name="sensor-3"/>
      </atleast>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-house-event name="maintenance"><constant value="false"/></define-house-event>
    <define-parameter name="sensor"><float value="0.01"/></define-parameter>
    <define-basic-event name="power"><float value="0.001"/></define-basic-event>
    <define-basic-event name="pump-a"><float value="0.05"/></define-basic-event>
    <define-basic-event name="pump-b">
      <exponential><float value="1e-4"/><float value="720"/></exponential>
    </define-basic-event>
    <define-basic-event name="sensor-1"><parameter name="sensor"/></define-basic-event>
    <define-basic-event name="sensor-2"><parameter name="sensor"/></define-basic-event>
    <define-basic-event name="sensor-3"><parameter name="sensor"/></define-basic-event>
  </model-data>
</opsa-mef>
