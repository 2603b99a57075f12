@import org.hoardlab.report.model.Metric
@param Metric metric
@param String why
@template.parts.card(metric = metric, headline = "No verdict", notes = @`<p class="caveat">as ${why}</p>`)
