Dear {$reader.name|capitalize|default:"reader"},
{assign 0 to $total}{foreach $item in $reader.basket}{assign $total + $item.price * $item.quantity to $total}
  {$item.quantity} x {$item.name} at {$item.price|number_format:2}
  {$item.url}
{foreachelse}
Your basket is empty.
{/foreach}{if $total > 0}
That comes to {$total|number_format:2}.{if $total >= 50} Delivery is free.{/if}
{/if}
Unsubscribe: https://example.com/unsubscribe?email={$reader.email|urlencode}
