"""Enum members that moved to the Qgis class in QGIS 3.36."""
from qgis.core import (
    Qgis,
    QgsFields,
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
)

if Qgis.QGIS_VERSION_INT >= 33600:
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    INTEGER = Qgis.ProcessingNumberParameterType.Integer
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    ANY_FIELD = Qgis.ProcessingFieldParameterDataType.Any
    PLACES = [Qgis.ProcessingSourceType.VectorPolygon, Qgis.ProcessingSourceType.VectorPoint]
    LINES = [Qgis.ProcessingSourceType.VectorLine]
    TABLES = [Qgis.ProcessingSourceType.Vector]
    SKIP_VALIDITY_CHECKS = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
else:
    from qgis.core import QgsProcessingFeatureSource

    ADVANCED = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    INTEGER = QgsProcessingParameterNumber.Type.Integer
    DOUBLE = QgsProcessingParameterNumber.Type.Double
    ANY_FIELD = QgsProcessingParameterField.DataType.Any
    PLACES = [QgsProcessing.SourceType.TypeVectorPolygon, QgsProcessing.SourceType.TypeVectorPoint]
    LINES = [QgsProcessing.SourceType.TypeVectorLine]
    TABLES = [QgsProcessing.SourceType.TypeVector]
    SKIP_VALIDITY_CHECKS = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks

FROM_PROVIDER = Qgis.FieldOrigin.Provider if Qgis.QGIS_VERSION_INT >= 33800 else QgsFields.FieldOrigin.OriginProvider
