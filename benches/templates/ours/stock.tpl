<!doctype html>
<html>
<head><title>{$title}</title></head>
<body>
<h1>{$title}</h1>
<ul>
{foreach $item in $items}<li><b>{$item.code|upper}</b> {$item.name|trim}
  <i>{foreach $item.tags as $index => $tag}{if $index > 0}, {/if}{$tag}{/foreach}</i> <q>{$item.note|default:'none'}</q> {$item.count|cat:' pieces'}</li>
{/foreach}</ul>
</body>
</html>
