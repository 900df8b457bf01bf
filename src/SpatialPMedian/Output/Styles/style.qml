<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="{{ Labels ? 1 : 0 }}">
  {{~ if Ranges ~}}
  <renderer-v2 type="graduatedSymbol" attr="{{ Field }}" graduatedMethod="GraduatedColor">
    <ranges>
      {{~ for range in Ranges ~}}
      <range lower="{{ range.From }}" upper="{{ range.Band.UpTo }}" label="{{ range.Band.Label }}" symbol="{{ for.index }}" render="true" />
      {{~ end ~}}
    </ranges>
  {{~ else if Field ~}}
  <renderer-v2 type="categorizedSymbol" attr="{{ Field }}">
    <categories>
      {{~ for category in Categories ~}}
      <category value="{{ category.Value }}" label="{{ category.Label }}" symbol="{{ for.index }}" render="true" />
      {{~ end ~}}
    </categories>
  {{~ else ~}}
  <renderer-v2 type="singleSymbol">
  {{~ end ~}}
    <symbols>
      {{~ for symbol in Symbols ~}}
      <symbol name="{{ for.index }}" type="{{ symbol.Type }}" alpha="{{ symbol.Opacity }}">
        <layer class="{{ symbol.Class }}" enabled="1">
          <Option type="Map">
            {{~ for option in symbol.Options ~}}
            <Option type="QString" name="{{ option.Name }}" value="{{ option.Value }}" />
            {{~ end ~}}
          </Option>
        </layer>
      </symbol>
      {{~ end ~}}
    </symbols>
  </renderer-v2>
  {{~ if Labels ~}}
  <labeling type="simple">
    <settings>
      <text-style fieldName="{{ Labels.Field }}" isExpression="0" allowHtml="0" fontSize="{{ Labels.Points }}" fontSizeUnit="Point" fontWeight="63" textColor="{{ Labels.Colour }}" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.8" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" />
      </text-style>
      <text-format autoWrapLength="24" useMaxLineLengthForAutoWrap="1" multilineAlign="3" />
      {{~ if Labels.IsInside ~}}
      <placement placement="4" priority="4" />
      {{~ else ~}}
      <placement placement="6" dist="2.4" distUnits="MM" priority="8" />
      {{~ end ~}}
      <rendering drawLabels="1" obstacle="1" />
    </settings>
  </labeling>
  {{~ end ~}}
</qgis>
