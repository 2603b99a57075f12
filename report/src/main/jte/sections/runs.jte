<%-- Which of several runs is which. --%>
@import java.util.List
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.ComparedRuns
@param ComparedRuns runs
!{var rows = List.copyOf(runs.differences().entrySet());}
!{int inView = Math.min(8, rows.size());}
!{int listed = Math.min(500, rows.size());}
@template.tables.runs(runs, rows.subList(0, inView))
@if(rows.size() > inView)
  <details>
    <summary>${Wording.counted(rows.size() - inView, "more difference")}</summary>
    @template.tables.runs(runs, rows.subList(inView, listed))
    @if(rows.size() > listed)
      <p class="soft">Each run's scenario.yaml has the rest.</p>
    @endif
  </details>
@endif
<p class="soft">All other settings are the same. The contents of the files that a scenario names are not compared.</p>
@for(String sentence : runs.caveats())
  <p class="alert">${Wording.typeset(sentence)}</p>
@endfor
