@import java.util.List
@import org.hoardlab.report.html.DifferenceTable
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.RunDescription
@import org.hoardlab.report.model.VariantOutcome
@param RunDescription run
@param List<VariantOutcome> point
@param String corner
!{var table = DifferenceTable.of(run, FigureTables.fitting(point));}
<h3>Differences from “${point.get(0).variant()}”</h3>
@template.parts.table(corner = corner, headings = table.headings(), rows = @`
  @for(var outcome : table.rows())
    <tr>
      <th>${outcome.variant()}</th>
      @for(var cell : table.cells(outcome))
        <td class="${cell.significant() ? "sure" : ""}">${cell.text()}</td>
      @endfor
    </tr>
  @endfor
`)
<p class="soft">Paired by seed, ± the 95% confidence interval; bold where it leaves out zero and the two differ by 0.1% or more. One seed gives no interval.</p>
@for(String why : table.objections())
  <p class="caveat">No verdict, as ${Wording.typeset(why)}.</p>
@endfor
