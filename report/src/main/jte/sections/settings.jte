@import java.util.List
@import java.util.Map
@import org.hoardlab.report.html.RunFacts
@import org.hoardlab.report.model.Summary
@param Map<String, Summary> runs
!{int maxYaml = 200_000;}
<section>
  <h2>Validity and settings</h2>
  @template.parts.table(cssClass = "words", corner = "Run", headings = List.copyOf(runs.keySet()), rows = @`
    @for(var fact : RunFacts.of(runs.values()).entrySet())
      <tr>
        <th>${fact.getKey()}</th>
        @for(String cell : fact.getValue())
          <td>${cell}</td>
        @endfor
      </tr>
    @endfor
  `)
  @for(var run : runs.entrySet())
    !{String yaml = run.getValue().run().yaml();}
    <details>
      <summary>The scenario of ${run.getKey()}, with every default filled in</summary>
      <pre>${yaml.length() <= maxYaml ? yaml : yaml.substring(0, maxYaml) + "\n… see scenario.yaml"}</pre>
    </details>
  @endfor
</section>
