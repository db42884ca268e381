<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="shiq.reasoner" point="org.protege.editor.owl.inference_reasonerfactory">
    <name value="shiq"/>
    <class value="shiq.protege.ShiqReasonerInfo"/>
  </extension>
</plugin>
