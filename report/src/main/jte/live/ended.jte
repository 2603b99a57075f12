@import org.hoardlab.report.model.Summary
@param Summary summary
!{var outcomes = summary.outcomes().stream().filter(outcome -> !outcome.trials().isEmpty()).toList();}
!{int maxRows = 40;}
@if(!outcomes.isEmpty())
  <h2>Trials that have ended</h2>
  @template.tables.main(summary.run(), outcomes.subList(Math.max(0, outcomes.size() - maxRows), outcomes.size()))
  @if(outcomes.size() > maxRows)
    <p class="soft">The last ${maxRows} rows of ${outcomes.size()}.</p>
  @endif
@endif
