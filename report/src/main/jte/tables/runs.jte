<%-- A column for each run. --%>
@import java.util.List
@import java.util.Map
@import org.hoardlab.report.model.ComparedRuns
@param ComparedRuns runs
@param Map<String, List<String>> facts
!{int maxRows = 200;}
@template.parts.table(cssClass = "words", corner = "Run", headings = List.copyOf(runs.labelled().keySet()), rows = @`
  @for(var fact : facts.entrySet().stream().limit(maxRows).toList())
    <tr>
      <th>${fact.getKey()}</th>
      @for(String cell : fact.getValue())
        <td>${cell}</td>
      @endfor
    </tr>
  @endfor
`)
@if(facts.size() > maxRows)
  <p class="soft">The first ${maxRows} of ${facts.size()} rows; each run's scenario.yaml has the rest.</p>
@endif
