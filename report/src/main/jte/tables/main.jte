@import java.util.List
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.model.RunDescription
@import org.hoardlab.report.model.VariantOutcome
@param RunDescription run
@param List<VariantOutcome> outcomes
@param String corner = "Variant"
@template.tables.figures(corner, FigureTables.mainColumns(run, outcomes), outcomes)
