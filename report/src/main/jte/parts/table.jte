@import gg.jte.Content
@import java.util.List
@param String cssClass = ""
@param String corner
@param List<String> headings
@param Content rows
<div class="scroll">
  <table class="${cssClass}">
    <thead>
      <tr>
        <th>${corner}</th>
        @for(String heading : headings)
          <th>${heading}</th>
        @endfor
      </tr>
    </thead>
    <tbody>${rows}</tbody>
  </table>
</div>
