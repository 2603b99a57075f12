@import java.util.stream.Collectors
@import org.hoardlab.report.html.ReportPage
@import org.hoardlab.report.html.RunFacts
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.VariantOutcome
@param ReportPage page
!{var summary = page.summary();}
!{var outcomes = summary.outcomes();}
!{int points = summary.points().size();}
!{var warnings = summary.allWarnings();}
!{int maxWarnings = 20;}
<header>
  <h1>${page.title()}</h1>
  <p class="soft">
    ${Wording.counted(outcomes.stream().map(VariantOutcome::variant).distinct().count(), "variant")}
    @if(points > 1) · ${Wording.counted(points, "sweep point")}@endif
    ${" · "}${Wording.counted(outcomes.stream().mapToInt(VariantOutcome::planned).max().orElse(0), "seed")}
    ${" · "}on ${page.runs().values().stream().map(it -> it.run().backend()).distinct().collect(Collectors.joining(" and "))}
    @if(summary.complete() && summary.valid()) · complete and valid@endif
  </p>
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
