<button class="save" title="Save as SVG">↓ SVG</button>
