@import org.hoardlab.report.html.ReportPage
@import org.hoardlab.report.html.RunFacts
@import org.hoardlab.report.html.Wording
@param ReportPage page
!{var summary = page.summary();}
!{var runs = page.runs();}
!{int points = summary.points().size();}
!{var warnings = summary.allWarnings();}
!{int maxWarnings = 20;}
<header data-subject="${runs.subject()}">
  <h1>${page.title()}</h1>
  <p class="soft">
    @if(runs.areSeveral())
      ${runs.names().size()} runs, with their variants paired by name and seed
    @else
      ${Wording.counted(summary.variants().size(), "variant")}
      @if(points > 1) · ${Wording.counted(points, "sweep point")}@endif
      ${" · "}${Wording.counted(summary.seeds(), "seed")} · on ${summary.run().backend()}
    @endif
    @if(summary.complete() && summary.valid()) · complete and valid@endif
  </p>
  @if(runs.areSeveral())
    @template.sections.runs(runs)
  @endif
  @if(!summary.complete())
    <p class="alert">Incomplete: ${RunFacts.trialsDone(summary)} trials ran to their end.</p>
  @endif
  @if(!summary.valid())
    <p class="alert">Not valid: ${summary.whyNotValid().orElseThrow()}</p>
  @endif
  @for(String warning : warnings.stream().limit(maxWarnings).toList())
    <p class="alert">${warning}</p>
  @endfor
  @if(warnings.size() > maxWarnings)
    <p class="alert">summary.json has ${warnings.size() - maxWarnings} more warnings.</p>
  @endif
</header>
