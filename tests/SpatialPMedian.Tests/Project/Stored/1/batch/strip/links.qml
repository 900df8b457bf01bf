<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="0">
  <renderer-v2 type="categorizedSymbol" attr="kind">
    <categories>
      <category value="boundary" label="Shared boundary" symbol="0" render="true" />
      <category value="manual" label="Given in the links file" symbol="1" render="true" />
      <category value="bridge" label="Assumed crossing: check it" symbol="2" render="true" />
    </categories>
    <symbols>
      <symbol name="0" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="line_color" value="138,138,138,255" />
            <Option type="QString" name="line_width" value="0.15" />
            <Option type="QString" name="capstyle" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="line_color" value="0,114,178,255" />
            <Option type="QString" name="line_width" value="0.8" />
            <Option type="QString" name="capstyle" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="line_color" value="213,94,0,255" />
            <Option type="QString" name="line_width" value="1.2" />
            <Option type="QString" name="capstyle" value="round" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
