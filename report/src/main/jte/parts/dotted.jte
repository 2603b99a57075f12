<%-- Text with the keys of a scenario, which may break after their dots. --%>
@param String text
!{String[] parts = text.split("(?<=\\p{L}\\.)(?=\\p{L})", -1);}
@for(int i = 0; i < parts.length; i++)
  @if(i > 0)<wbr>@endif${parts[i]}
@endfor
