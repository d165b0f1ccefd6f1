<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/voicemark/Voicemark">
    <file>analysis-dialog.ui</file>
    <file>choice-row.ui</file>
    <file>doubt-list.ui</file>
    <file>export-dialog.ui</file>
    <file>gtk/help-overlay.ui</file>
    <file>icons/scalable/actions/lanes-overlaid-symbolic.svg</file>
    <file>icons/scalable/actions/lanes-side-by-side-symbolic.svg</file>
    <file>icons/scalable/actions/lanes-stacked-symbolic.svg</file>
    <file>icons/scalable/apps/org.voicemark.Voicemark-symbolic.svg</file>
    <file>icons/scalable/apps/org.voicemark.Voicemark.svg</file>
    <file>order-row.ui</file>
    <file>preferences.ui</file>
    <file>review-page.ui</file>
    <file>sidebar.ui</file>
    <file>start-page.ui</file>
    <file>status-bar.ui</file>
    <file>style-dark.css</file>
    <file>style.css</file>
    <file>task.ui</file>
    <file>timeline.ui</file>
    <file>window.ui</file>
  </gresource>
</gresources>
