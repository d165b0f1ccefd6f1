<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-voicemark-project">
    <comment>Voicemark project</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.voicemark.Voicemark"/>
    <glob pattern="*.vmark"/>
    <magic priority="60">
      <match type="string" offset="0:64" value="&quot;voicemark-project&quot;"/>
    </magic>
  </mime-type>
</mime-info>
