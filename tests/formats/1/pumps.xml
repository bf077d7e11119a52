<?xml version="1.0" encoding="UTF-8"?>
<text format="1" lang="en" name="pumps.md">
 <paragraph kind="heading" level="1" identifier="1">
  <sentence>
   <x0 id="w1" start="0" end="1" tag="LS" upos="NUM" xpos="LS" baseform="1" type="marker" confidence="1.000">1</x0>
   <n3>
    <n0 id="w2" start="2" end="7" tag="NNS" upos="NOUN" xpos="NNS" baseform="pump" num="pl" type="common" corelex="art prt" confidence="0.983">Pumps</n0>
   </n3>
   <a2>
    <a0 id="w3" start="8" end="9" tag="JJ" upos="ADJ" xpos="JJ" baseform="🚰" degree="pos" confidence="0.602">🚰</a0>
   </a2>
  </sentence>
 </paragraph>
 <paragraph identifier="REQ-1">
  <sentence confirmed="true" series="(6 8 8.5 9) (6 9 10 11)">
   <x0 id="w4" start="11" end="16" tag="LS" upos="NUM" xpos="LS" baseform="REQ-1" type="marker" confidence="1.000" link="discourse" governor="w9">REQ-1</x0>
   <n3 role="subject" verb="w9" head="w7">
    <det0 id="w5" start="17" end="20" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000" link="det" governor="w7">The</det0>
    <a2 head="w6">
     <a0 id="w6" start="21" end="27" tag="JJ" upos="ADJ" xpos="JJ" baseform="master" degree="pos" confidence="1.000" fixed="tag" link="amod" governor="w7">master</a0>
    </a2>
    <n0 id="w7" start="28" end="32" tag="NN" upos="NOUN" xpos="NN" baseform="node" num="sg" type="common" corelex="frm prt loc" confidence="0.996" link="nsubj" governor="w9">node</n0>
   </n3>
   <v0 type="complex" head="w9">
    <v0 id="w8" start="33" end="38" tag="MD" upos="AUX" xpos="MD" baseform="shall" verbclass="aux" form="modal" confidence="1.000" link="aux" governor="w9">shall</v0>
    <v0 id="w9" start="39" end="47" tag="VB" upos="VERB" xpos="VB" baseform="geofence" form="inf" verbclass="tvag2" confidence="0.998" link="root">geofence</v0>
   </v0>
   <n3 type="homogeneous" role="object" verb="w9" head="w11">
    <n3 head="w11">
     <det0 id="w10" start="48" end="52" tag="DT" upos="DET" xpos="DT" baseform="each" type="quant" confidence="1.000" link="det" governor="w11">each</det0>
     <n0 id="w11" start="53" end="57" tag="NN" upos="NOUN" xpos="NN" baseform="pump" num="sg" type="common" corelex="art prt" confidence="0.999" link="obj" governor="w9">pump</n0>
    </n3>
    <punct id="w12" start="57" end="58" tag="," upos="PUNCT" xpos="," baseform="," function="series" confidence="1.000" link="punct" governor="w13">,</punct>
    <n3 head="w13">
     <n0 id="w13" start="59" end="64" tag="NN" upos="NOUN" xpos="NN" baseform="valve" num="sg" type="common" corelex="prt art" confidence="0.987" link="conj" governor="w11">valve</n0>
    </n3>
    <con0 id="w14" start="65" end="68" tag="CC" upos="CCONJ" xpos="CC" baseform="and" type="coord" function="series" confidence="0.998" link="cc" governor="w15">and</con0>
    <n3 head="w15">
     <n0 id="w15" start="69" end="73" tag="NN" upos="NOUN" xpos="NN" baseform="tank" num="sg" type="common" corelex="art" confidence="0.998" link="conj" governor="w11">tank</n0>
    </n3>
   </n3>
   <punct id="w16" start="73" end="74" tag="." upos="PUNCT" xpos="." baseform="." confidence="1.000" link="punct" governor="w9">.</punct>
  </sentence>
 </paragraph>
 <paragraph identifier="REQ-2">
  <sentence>
   <x0 id="w17" start="76" end="81" tag="LS" upos="NUM" xpos="LS" baseform="REQ-2" type="marker" confidence="1.000">REQ-2</x0>
   <n3 role="subject" verb="w21">
    <det0 id="w18" start="82" end="85" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">The</det0>
    <n0 id="w19" start="86" end="91" tag="NN" upos="NOUN" xpos="NN" baseform="clerk" num="sg" type="common" corelex="hum" confidence="0.995">clerk</n0>
   </n3>
   <v0 type="complex">
    <v0 id="w20" start="92" end="97" tag="MD" upos="AUX" xpos="MD" baseform="shall" verbclass="aux" form="modal" confidence="1.000">shall</v0>
    <v0 id="w21" start="98" end="102" tag="VB" upos="VERB" xpos="VB" baseform="open" form="inf" verbclass="tvag2" confidence="0.999">open</v0>
   </v0>
   <n3 role="object" verb="w21">
    <det0 id="w22" start="103" end="106" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">the</det0>
    <n0 id="w23" start="107" end="110" tag="NN" upos="NOUN" xpos="NN" baseform="box" num="sg" type="common" corelex="art qui sta" confidence="0.997">box</n0>
    <p2>
     <p0 id="w24" start="111" end="113" tag="IN" upos="ADP" xpos="IN" baseform="of" confidence="1.000">of</p0>
     <n3>
      <det0 id="w25" start="114" end="117" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">the</det0>
      <n0 id="w26" start="118" end="123" tag="NN" upos="NOUN" xpos="NN" baseform="owner" num="sg" type="common" corelex="hum" confidence="0.997">owner</n0>
     </n3>
    </p2>
    <p2>
     <p0 id="w27" start="124" end="128" tag="IN" upos="ADP" xpos="IN" baseform="with" confidence="0.998">with</p0>
     <n3>
      <det0 id="w28" start="129" end="130" tag="DT" upos="DET" xpos="DT" baseform="a" type="indef" confidence="1.000">a</det0>
      <n0 id="w29" start="131" end="134" tag="NN" upos="NOUN" xpos="NN" baseform="key" num="sg" type="common" corelex="art psy atr" confidence="0.993">key</n0>
     </n3>
    </p2>
   </n3>
   <punct id="w30" start="134" end="135" tag="." upos="PUNCT" xpos="." baseform="." confidence="1.000">.</punct>
  </sentence>
 </paragraph>
 <paragraph kind="item" level="1" section="1">
  <sentence>
   <punct id="w31" start="137" end="138" tag=":" upos="PUNCT" xpos="NFP" baseform="•" confidence="0.936">•</punct>
   <n3 role="subject" verb="w36">
    <det0 id="w32" start="139" end="142" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">The</det0>
    <n0 id="w33" start="143" end="146" tag="NN" upos="NOUN" xpos="NN" baseform="log" num="sg" type="common" corelex="sub com" confidence="0.991">log</n0>
   </n3>
   <v0 type="complex" mode="pass">
    <v0 id="w34" start="147" end="152" tag="MD" upos="AUX" xpos="MD" baseform="shall" verbclass="aux" form="modal" confidence="1.000">shall</v0>
    <v0 id="w35" start="153" end="155" tag="BE" upos="AUX" xpos="VB" baseform="be" verbclass="aux" form="inf" mode="pass" confidence="1.000">be</v0>
    <v0 id="w36" start="156" end="162" tag="VBN" upos="VERB" xpos="VBN" baseform="store" temp="perf" form="part" mode="pass" verbclass="tvag2" confidence="0.999">stored</v0>
   </v0>
   <adv2>
    <adv0 id="w37" start="163" end="170" tag="RB" upos="ADV" xpos="RB" baseform="quickly" confidence="0.994">quickly</adv0>
   </adv2>
   <punct id="w38" start="170" end="171" tag="." upos="PUNCT" xpos="." baseform="." confidence="0.918">.</punct>
   <n3 role="subject" verb="w41">
    <det0 id="w39" start="172" end="173" tag="DT" upos="DET" xpos="DT" baseform="a" type="indef" confidence="0.997">A</det0>
    <n0 id="w40" start="174" end="177" tag="NN" upos="NOUN" xpos="NN" baseform="van" num="sg" type="common" corelex="grs art" confidence="0.993">van</n0>
   </n3>
   <v0 id="w41" start="178" end="180" tag="BEZ" upos="AUX" xpos="VBZ" baseform="be" verbclass="copV" temp="pres" form="ind" num="sg" ps="3" confidence="1.000">is</v0>
   <n3>
    <det0 id="w42" start="181" end="182" tag="DT" upos="DET" xpos="DT" baseform="a" type="indef" confidence="1.000">a</det0>
    <n0 id="w43" start="183" end="190" tag="NN" upos="NOUN" xpos="NN" baseform="vehicle" num="sg" type="common" corelex="art" confidence="1.000">vehicle</n0>
   </n3>
   <punct id="w44" start="190" end="191" tag="." upos="PUNCT" xpos="." baseform="." confidence="1.000">.</punct>
  </sentence>
 </paragraph>
 <paragraph kind="item" level="1" section="1">
  <sentence>
   <punct id="w45" start="193" end="194" tag=":" upos="PUNCT" xpos="NFP" baseform="•" confidence="0.813">•</punct>
   <n3 role="subject" verb="w50">
    <det0 id="w46" start="195" end="198" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">The</det0>
    <a2>
     <a0 id="w47" start="199" end="205" tag="JJ" upos="ADJ" xpos="JJ" baseform="master" degree="pos" confidence="0.883">master</a0>
    </a2>
    <n0 id="w48" start="206" end="211" tag="NN" upos="NOUN" xpos="NN" baseform="clock" num="sg" type="common" corelex="art" confidence="0.996">clock</n0>
   </n3>
   <v0 type="complex">
    <v0 id="w49" start="212" end="217" tag="MD" upos="AUX" xpos="MD" baseform="shall" verbclass="aux" form="modal" confidence="1.000">shall</v0>
    <v0 id="w50" start="218" end="221" tag="VB" upos="VERB" xpos="VB" baseform="run" form="inf" verbclass="lokV" confidence="0.998">run</v0>
   </v0>
   <p2>
    <p0 id="w51" start="222" end="224" tag="IN" upos="ADP" xpos="IN" baseform="on" confidence="0.995">on</p0>
    <n3>
     <n0 type="compound">
      <n0 id="w52" start="225" end="230" tag="NNS" upos="NOUN" xpos="NNS" baseform="mains" num="pl" type="common" confidence="0.880" fixed="baseform">mains</n0>
      <n0 id="w53" start="231" end="236" tag="NN" upos="NOUN" xpos="NN" baseform="power" num="sg" type="common" corelex="atr phm psy" confidence="0.995">power</n0>
     </n0>
    </n3>
   </p2>
   <punct id="w54" start="236" end="237" tag="," upos="PUNCT" xpos="," baseform="," function="other" confidence="1.000">,</punct>
   <con0 id="w55" start="238" end="241" tag="CC" upos="CCONJ" xpos="CC" baseform="and" type="coord" function="other" confidence="1.000">and</con0>
   <n3 role="subject" verb="w59">
    <det0 id="w56" start="242" end="245" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">the</det0>
    <n0 id="w57" start="246" end="256" tag="NN" upos="NOUN" xpos="NN" baseform="alarm unit" num="sg" type="common" confidence="0.984">alarm unit</n0>
   </n3>
   <v0 type="complex">
    <v0 id="w58" start="257" end="262" tag="MD" upos="AUX" xpos="MD" baseform="shall" verbclass="aux" form="modal" confidence="1.000">shall</v0>
    <v0 id="w59" start="263" end="267" tag="VB" upos="VERB" xpos="VB" baseform="ring" form="inf" verbclass="eV" confidence="0.983" fixed="verbclass">ring</v0>
   </v0>
   <punct id="w60" start="267" end="268" tag="." upos="PUNCT" xpos="." baseform="." confidence="0.999">.</punct>
  </sentence>
 </paragraph>
 <paragraph kind="cell" cell="1 1 1" section="1">
  <sentence>
   <n3>
    <n0 id="w61" start="270" end="274" tag="NN" upos="NOUN" xpos="NN" baseform="part" num="sg" type="common" corelex="prt pho sta" confidence="0.932">Part</n0>
   </n3>
  </sentence>
 </paragraph>
 <paragraph kind="cell" cell="1 1 2" section="1">
  <sentence>
   <n3>
    <n0 id="w62" start="276" end="280" tag="NN" upos="NOUN" xpos="NN" baseform="duty" num="sg" type="common" corelex="act pos" confidence="0.894">Duty</n0>
   </n3>
  </sentence>
 </paragraph>
 <paragraph kind="cell" cell="1 2 1" section="1">
  <sentence>
   <n3>
    <n0 id="w63" start="282" end="285" tag="NN" upos="NOUN" xpos="NN" baseform="fan" num="sg" type="common" corelex="art hum" confidence="0.958">Fan</n0>
   </n3>
  </sentence>
 </paragraph>
 <paragraph kind="cell" cell="1 2 2" section="1">
  <sentence series="(4 6 7 9)">
   <n3 role="subject" verb="w67">
    <det0 id="w64" start="287" end="290" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">The</det0>
    <n0 id="w65" start="291" end="294" tag="NN" upos="NOUN" xpos="NN" baseform="fan" num="sg" type="common" corelex="art hum" confidence="0.998">fan</n0>
   </n3>
   <v0 type="complex">
    <v0 id="w66" start="295" end="300" tag="MD" upos="AUX" xpos="MD" baseform="shall" verbclass="aux" form="modal" confidence="1.000">shall</v0>
    <v0 id="w67" start="301" end="305" tag="VB" upos="VERB" xpos="VB" baseform="cool" form="inf" verbclass="tvag2" confidence="0.998">cool</v0>
   </v0>
   <n3 type="homogeneous" role="object" verb="w67">
    <n3>
     <det0 id="w68" start="306" end="309" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="0.992">the</det0>
     <n0 type="compound" fixed="chunk">
      <punct id="w69" start="310" end="311" tag="(" upos="PUNCT" xpos="-LRB-" baseform="&lt;" confidence="1.000">&lt;</punct>
      <n0 id="w70" start="311" end="315" tag="NN" upos="NOUN" xpos="NN" baseform="rack" num="sg" type="common" corelex="art fod evt" confidence="0.847">rack</n0>
      <punct id="w71" start="315" end="316" tag=")" upos="PUNCT" xpos="-RRB-" baseform="&gt;" confidence="0.992">&gt;</punct>
     </n0>
    </n3>
    <con0 id="w72" start="317" end="318" tag="CC" upos="CCONJ" xpos="CC" baseform="&amp;" type="coord" function="series" confidence="1.000">&amp;</con0>
    <n3>
     <det0 id="w73" start="319" end="322" tag="DT" upos="DET" xpos="DT" baseform="the" type="def" confidence="1.000">the</det0>
     <n0 id="w74" start="323" end="328" tag="NN" upos="NOUN" xpos="NN" baseform="truck" num="sg" type="common" corelex="art" confidence="0.999">truck</n0>
    </n3>
   </n3>
   <punct id="w75" start="328" end="329" tag="." upos="PUNCT" xpos="." baseform="." confidence="1.000">.</punct>
  </sentence>
 </paragraph>
 <correction kind="link" start="131" end="134" value="-24"/>
 <correction kind="boundary" start="172" end="173" value="continues"/>
 <correction kind="separator" start="236" end="237" value="other"/>
 <correction kind="token" start="246" end="256" value=""/>
 <correction kind="chunk" start="310" end="316" value="n0 compound"/>
</text>
