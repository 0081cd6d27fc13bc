<?xml version="1.0" encoding="ISO-8859-1"?>
<NC-DATA xmlns="urn:dstv:nc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:dstv:nc xnc-8.xsd">
  <extension>
    <comment text=" before the part"/>
  </extension>
  <workpiece order="A-2417" drawing="Z12" part-number="7" position="B7" material="S355J2" count="2" weightpm="42.2" surface="1.16" single-part-number="position" positioning="per-order">
    <extension>
      <comment text=" in the header"/>
    </extension>
    <extension>
      <comment text="cadconform:information=GEZEICHNET AM: 2024-05-06"/>
    </extension>
    <extension>
      <comment text="cadconform:information=LOT: 4"/>
    </extension>
    <part-info>
      <common text="beam&#10;&#10;&#10;last line"/>
    </part-info>
    <creator system="ExampleCAD" release="4.2" company="Example Steel" user="detailing"/>
    <project orderer="Example Builders" object="Hall 3: east bay"/>
    <profile name="IPE300" family="I" length="2400" height="300" web-thickness="7.1" flange-height="150" flange-thickness="10.7" radius="15" sawinglength="2410" flange-radius="0">
      <extension>
        <comment text=" before the end"/>
      </extension>
      <extension>
        <comment text=" after the end"/>
      </extension>
      <global>
        <st>
          <ptjob base="zinc primer"/>
          <cijob type="none"/>
        </st>
        <to min="-2" max="1"/>
      </global>
      <hl level="f">
        <hljob reference="b" diameter="22" quality="+drill">
          <extension>
            <comment text=" before a block"/>
          </extension>
          <extension>
            <comment text=" before a hole"/>
          </extension>
          <vertex x="60" y="100"/>
        </hljob>
      </hl>
      <hl level="t">
        <ohjob reference="b" diameter="18" width="25">
          <vertex x="600" y="35"/>
        </ohjob>
      </hl>
      <hl level="b">
        <stjob reference="b" diameter="12" direction="r">
          <vertex x="600" y="35"/>
        </stjob>
      </hl>
      <hl level="r">
        <pmjob reference="b">
          <vertex x="900" y="150"/>
        </pmjob>
      </hl>
      <ol level="f">
        <cojob reference="b" location="outer">
          <vertex x="0" y="0"/>
          <vertex x="2400" y="0"/>
          <vertex x="2400" y="300"/>
          <vertex x="120" y="300"/>
          <vertex x="120" y="270"/>
          <segment>
            <fillet r="-10"/>
          </segment>
          <notch x="120" y="260" r="-10" type="r"/>
          <vertex x="120" y="250"/>
          <segment>
            <fillet r="-10"/>
          </segment>
          <vertex x="110" y="260"/>
          <vertex x="0" y="260"/>
          <vertex x="0" y="0"/>
        </cojob>
        <cojob reference="b" location="inner">
          <vertex x="1000" y="100"/>
          <vertex x="1100" y="200"/>
          <vertex x="1200" y="100"/>
          <vertex x="1000" y="100"/>
        </cojob>
      </ol>
      <si level="f">
        <sijob reference="b" text-height="10" text="B7 / Z12" trans="z">
          <vertex x="300" y="150"/>
        </sijob>
      </si>
      <pm level="f">
        <pmjob reference="b" type="po">
          <cojob>
            <vertex x="500" y="100"/>
            <segment>
              <fillet r="80"/>
            </segment>
            <vertex x="600" y="100"/>
            <vertex x="600" y="200"/>
          </cojob>
        </pmjob>
      </pm>
      <pm level="b">
        <pmjob reference="b" type="pm">
          <cojob>
            <vertex x="800" y="20"/>
            <vertex x="800" y="130"/>
          </cojob>
        </pmjob>
      </pm>
      <di level="f">
        <dijob>
          <vertex x="600" y="4"/>
          <vertex x="1200" y="6"/>
        </dijob>
      </di>
    </profile>
  </workpiece>
</NC-DATA>
