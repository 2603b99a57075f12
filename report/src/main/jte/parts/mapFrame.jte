<figure>
  <div class="drawing"></div>
  @template.parts.saveButton()
</figure>
