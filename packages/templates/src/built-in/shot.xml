<?xml version="1.0" encoding="UTF-8"?>
<folder name="%SHOTNAME:name%" description="A subspace for one shot, with its processes">
  <variables>
    <variable name="SHOTNAME" description="The shot's name" example="SH0010" required="true" />
    <variable name="DESCRIPTION" description="A brief for its profile" default="" />
    <variable name="TITLE" description="The name in its profile" default="" />
  </variables>
  <file name="Subspace.yml" template="true"><![CDATA[name: {{if TITLE}}%TITLE%{{else}}%SHOTNAME%{{endif}}
{{if DESCRIPTION}}
description: %DESCRIPTION%
{{endif}}
]]></file>
  <folder name="001-Layout" />
  <folder name="002-Animating" />
  <folder name="003-Simulating" />
  <folder name="004-Lighting" />
  <folder name="005-Compositing" id="compositions" />
</folder>
