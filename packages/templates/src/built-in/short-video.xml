<?xml version="1.0" encoding="UTF-8"?>
<folder name="%PROJECT_NAME:name%" description="An omoospace for a short video">
  <variables>
    <variable name="PROJECT_NAME" description="The project's name" example="my film" required="true" />
    <variable name="DESCRIPTION" description="A brief for the profile" default="" />
  </variables>
  <file name="Omoospace.yml" template="true"><![CDATA[name: %PROJECT_NAME%
{{if DESCRIPTION}}
description: %DESCRIPTION%
{{endif}}
]]></file>
  <folder name="SourceFiles" id="sources">
    <folder name="001-PreProduction" />
    <folder name="002-Production" />
    <folder name="003-PostProduction" />
  </folder>
  <folder name="Contents" id="contents">
    <folder name="Audios" />
    <folder name="Dynamics" />
    <folder name="Images" />
    <folder name="Materials" />
    <folder name="Models" />
    <folder name="Renders" />
    <folder name="Videos" />
  </folder>
  <folder name="ExternalData" />
  <folder name="References" />
  <folder name="StagedData" />
</folder>
