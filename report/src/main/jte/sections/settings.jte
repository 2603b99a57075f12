@import java.util.List
@import org.hoardlab.report.html.RunFacts
@import org.hoardlab.report.model.ComparedRuns
@param ComparedRuns runs
!{int maxYaml = 200_000;}
<section>
  <h2>Validity and settings</h2>
  @template.tables.runs(runs, List.copyOf(RunFacts.of(runs.labelled().values()).entrySet()))
  @for(var run : runs.labelled().entrySet())
    !{String yaml = run.getValue().run().yaml();}
    <details>
      <summary>The scenario of ${run.getKey()}, with every default filled in</summary>
      <pre>${yaml.length() <= maxYaml ? yaml : yaml.substring(0, maxYaml) + "\n… see scenario.yaml"}</pre>
    </details>
  @endfor
</section>
