<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <networkStructure>
    <nodes coordinatesType="pixel">
      <node id="ash"><coordinates><x>9</x><y>0</y></coordinates></node>
      <node id="birch"><coordinates><x>0</x><y>0</y></coordinates></node>
      <node id="cedar"><coordinates><x>3</x><y>50</y></coordinates></node>
    </nodes>
    <links>
      <link id="L1"><source>ash</source><target>birch</target>
        <preInstalledModule><capacity>2500</capacity><cost>7</cost></preInstalledModule></link>
      <link id="L2"><source>birch</source><target>cedar</target>
        <additionalModules><addModule><capacity>40</capacity><cost>5</cost></addModule></additionalModules></link>
      <link id="L3"><source>ash</source><target>cedar</target></link>
    </links>
  </networkStructure>
  <demands>
    <demand id="D1"><source>ash</source><target>cedar</target><demandValue>250</demandValue></demand>
  </demands>
</network>
