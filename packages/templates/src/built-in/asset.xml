<?xml version="1.0" encoding="UTF-8"?>
<folder name="%PROJECT_NAME:name%" description="An omoospace for one 3D asset">
  <variables>
    <variable name="PROJECT_NAME" description="The asset's name" example="red dragon" required="true" />
    <variable name="DESCRIPTION" description="A brief for the profile" default="" />
  </variables>
  <file name="Omoospace.yml" template="true"><![CDATA[name: %PROJECT_NAME%
{{if DESCRIPTION}}
description: %DESCRIPTION%
{{endif}}
]]></file>
  <folder name="SourceFiles" id="sources">
    <folder name="001-Modeling" />
    <folder name="002-Texturing" />
    <folder name="003-Rigging" />
    <folder name="004-Shading" />
    <folder name="005-Rendering" />
  </folder>
  <folder name="Contents" id="contents">
    <folder name="Images" />
    <folder name="Materials" />
    <folder name="Models" />
    <folder name="Renders" />
  </folder>
  <folder name="ExternalData" />
  <folder name="References" />
  <folder name="StagedData" />
</folder>
