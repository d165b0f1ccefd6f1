<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="voicemark">
  <enum id="org.voicemark.Voicemark.Arrangement">
    <value nick="stacked" value="0"/>
    <value nick="side-by-side" value="1"/>
    <value nick="overlaid" value="2"/>
  </enum>
  <enum id="org.voicemark.Voicemark.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.voicemark.Voicemark" path="/org/voicemark/Voicemark/">
    <key name="window-size" type="(ii)">
      <default>(1200, 740)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="arrangement" enum="org.voicemark.Voicemark.Arrangement">
      <default>'stacked'</default>
      <summary>How the original and the replica are arranged</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the sidebar is shown</summary>
    </key>
    <key name="sidebar-page" type="s">
      <choices>
        <choice value="review"/>
        <choice value="voice"/>
        <choice value="compose"/>
      </choices>
      <default>'review'</default>
      <summary>The page that the sidebar shows</summary>
    </key>
    <key name="show-spectrograms" type="b">
      <default>false</default>
      <summary>Whether the spectrograms are shown</summary>
    </key>
    <key name="show-spectrum" type="b">
      <default>false</default>
      <summary>Whether the spectrum at the cursor is shown</summary>
    </key>
    <key name="show-text" type="b">
      <default>true</default>
      <summary>Whether imported text tiers are shown</summary>
    </key>
    <key name="show-two-pole" type="b">
      <default>false</default>
      <summary>Whether the two-pole lane is shown, and snapped to</summary>
    </key>
    <key name="lane-sizes" type="a{s(id)}">
      <default>{}</default>
      <summary>Sizes of the lanes that have been resized</summary>
      <description>For each lane’s name, its least height in pixels and its weight in sharing the rest.</description>
    </key>
    <key name="folded-lanes" type="as">
      <default>[]</default>
      <summary>Names of the lanes that are folded</summary>
    </key>
    <key name="places" type="a(ayddx)">
      <default>[]</default>
      <summary>Where projects were left, newest first</summary>
      <description>For each, its path, the start and length of the view, and the cursor, in samples.</description>
    </key>
    <key name="play-doubts" type="b">
      <default>false</default>
      <summary>Whether each doubt is played on arrival, as original and then as replica</summary>
    </key>
    <key name="style" enum="org.voicemark.Voicemark.Style">
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="device" type="s">
      <default>''</default>
      <summary>Output device</summary>
      <description>Its name, or nothing for the system’s default.</description>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>Paths of the files last opened or saved, newest first</summary>
    </key>
  </schema>
</schemalist>
