@import java.util.List
@import java.util.Locale
@import org.hoardlab.report.model.NodeLoad

@param List<NodeLoad> nodes

@if(!nodes.isEmpty())
  @template.parts.table(corner = "Node", headings = List.of("Cores", "Load", "Lag p99"), rows = @`
    @for(NodeLoad node : nodes)
      <tr>
        <th>${node.name()}</th>
        <td>${node.cores()}</td>
        <td>${node.answering() ? Math.round(100 * node.busy()) + "%" : "silent"}</td>
        <td>${node.lag().map(lag -> String.format(Locale.ROOT, "%.1f ms", lag.toNanos() / 1e6)).orElse("–")}</td>
      </tr>
    @endfor
  `)
@endif
