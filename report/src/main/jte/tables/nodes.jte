@import java.util.List
@import java.util.Locale
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.NodeLoad

@param List<NodeLoad> nodes

@if(!nodes.isEmpty())
  <h2>Nodes</h2>
  @template.parts.table(corner = "Node", headings = List.of("Cores", "Load", "Lag p99"), rows = @`
    @for(NodeLoad node : nodes)
      <tr>
        <th>${node.name()}</th>
        <td>${node.cores()}</td>
        @if(node.answering())
          <td>${Math.round(100 * node.busy())}%</td>
          <td>${node.lag().map(lag -> String.format(Locale.ROOT, "%.1f ms", lag.toNanos() / 1e6)).orElse(Wording.ABSENT)}</td>
        @else
          <td class="absent">${node.lost() ? "lost" : "silent"}</td>
          <td>${Wording.ABSENT}</td>
        @endif
      </tr>
    @endfor
  `)
@endif
