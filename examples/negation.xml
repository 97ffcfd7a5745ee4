<?xml version="1.0"?>
<!-- A selector a chooses between two units. The system fails when the chosen one does. -->
<opsa-mef>
  <define-fault-tree name="selector">
    <define-gate name="top">
      <or>
        <and><basic-event name="a"/><basic-event name="b"/></and>
        <and><not><basic-event name="a"/></not><basic-event name="c"/></and>
      </or>
    </define-gate>
    <define-basic-event name="a"><float value="0.3"/></define-basic-event>
    <define-basic-event name="b"><float value="0.01"/></define-basic-event>
    <define-basic-event name="c"><float value="0.02"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
