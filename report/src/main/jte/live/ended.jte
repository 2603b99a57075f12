@import java.util.List
@import org.hoardlab.report.model.RunDescription
@import org.hoardlab.report.model.VariantOutcome
@param RunDescription run
@param List<VariantOutcome> outcomes
<div>
  @if(!outcomes.isEmpty())
    <h2>So far</h2>
    @template.tables.main(run, outcomes)
  @endif
</div>
