<%-- A column for each run. --%>
@import java.util.List
@import java.util.Map
@import org.hoardlab.report.model.ComparedRuns
@param ComparedRuns runs
@param List<Map.Entry<String, List<String>>> facts
@template.parts.table(cssClass = "words", corner = "Run", headings = List.copyOf(runs.labelled().keySet()), rows = @`
  @for(var fact : facts)
    <tr>
      <th>@template.parts.dotted(fact.getKey())</th>
      @for(String cell : fact.getValue())
        <td>${cell}</td>
      @endfor
    </tr>
  @endfor
`)
