<%-- A drop-down list. page.js swaps the chosen entry's content in from its template element. --%>
@import gg.jte.Content
@import java.util.function.IntFunction
@import org.hoardlab.report.html.Choices
@param String label
@param Choices<?> choices
@param IntFunction<Content> content
!{var names = choices.names();}
@if(choices.total() == 1)
  <div data-choice="${names.get(0)}">${content.apply(0)}</div>
@else
  <div class="chooser">
    <label>
      ${label} <select aria-label="${label}" autocomplete="off">
        @for(String name : names)
          <option>${name}</option>
        @endfor
      </select>
      @if(names.size() < choices.total())
        <span class="soft"> ${names.size()} of ${choices.total()}; runs.csv has them all</span>
      @endif
    </label>
    <div class="chosen">${content.apply(0)}</div>
    @for(int i = 1; i < names.size(); i++)
      <template>${content.apply(i)}</template>
    @endfor
  </div>
@endif
