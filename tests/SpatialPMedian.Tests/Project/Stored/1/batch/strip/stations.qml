<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="status">
    <categories>
      <category value="new" label="New station" symbol="0" render="true" />
      <category value="existing" label="Existing station" symbol="1" render="true" />
    </categories>
    <symbols>
      <symbol name="0" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="diamond" />
            <Option type="QString" name="color" value="200,64,26,255" />
            <Option type="QString" name="size" value="5" />
            <Option type="QString" name="angle" value="0" />
            <Option type="QString" name="outline_color" value="255,255,255,255" />
            <Option type="QString" name="outline_width" value="0.5" />
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle" />
            <Option type="QString" name="color" value="27,42,65,255" />
            <Option type="QString" name="size" value="3.6" />
            <Option type="QString" name="angle" value="0" />
            <Option type="QString" name="outline_color" value="255,255,255,255" />
            <Option type="QString" name="outline_width" value="0.36" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style fieldName="name" isExpression="0" allowHtml="0" fontSize="9" fontSizeUnit="Point" fontWeight="63" textColor="27,27,27,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.8" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" />
      </text-style>
      <text-format autoWrapLength="24" useMaxLineLengthForAutoWrap="1" multilineAlign="3" />
      <placement placement="6" dist="2.4" distUnits="MM" priority="8" />
      <rendering drawLabels="1" obstacle="1" />
    </settings>
  </labeling>
</qgis>
