<?xml version="1.0" encoding="UTF-8"?>
<template extends="./short-video.xml" description="An omoospace for a film, with its sequences and shots">
  <variables>
    <variable name="SEQUENCES" description="How many sequences" default="1" />
    <variable name="SHOTS" description="How many shots a sequence" default="3" />
  </variables>
  <folder name="SourceFiles/002-Production" id="shots">
    <repeat count="%SEQUENCES%" as="sequence" start="10" step="10" pad="3">
      <folder name="SQ%sequence%">
        <file name="Subspace.yml"><![CDATA[name: Sequence %sequence%
]]></file>
        <repeat count="%SHOTS%" as="shot" start="10" step="10" pad="4">
          <folder name="SH%shot%">
            <file name="Subspace.yml"><![CDATA[name: Shot %shot%
]]></file>
          </folder>
        </repeat>
      </folder>
    </repeat>
  </folder>
  <folder name="Contents">
    <folder name="Fonts" />
    <folder name="HDAs" />
    <folder name="Models/Characters" />
    <folder name="Models/Nature" />
    <folder name="Models/Props" />
    <folder name="Presets" />
    <folder name="Scenes" />
    <folder name="ScientificData" />
    <folder name="Scripts" />
    <folder name="Settings" />
    <folder name="Shaders" />
  </folder>
</template>
