<h1>Trails of {$park.name}</h1>
<ul>{foreach $trail in $park.trails}
  <li{if $trail.closed} class="closed"{/if}>
    <a href="/trails/{$trail.id}">{$trail.name}</a>, {$trail.km} km{if $trail.climb > 500}, steep{/if}:
    {foreach $sight in $trail.sights}<i>{$sight}</i>{foreachelse}<em>just trees</em>{/foreach}
  </li>{/foreach}
</ul>
