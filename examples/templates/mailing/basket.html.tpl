<!doctype html>
<html lang="en">
<body style="font-family: sans-serif">
  <p>Dear {$reader.name|capitalize|default:"reader"},</p>
  <table cellpadding="6">{assign 0 to $total}{foreach $item in $reader.basket}
    <tr>{assign $total + $item.price * $item.quantity to $total}
      <td>{$item.quantity} &times;</td>
      <td><a href="{$item.url}">{$item.name}</a></td>
      <td align="right">{$item.price|number_format:2}</td>
    </tr>{foreachelse}
    <tr><td>Your basket is empty.</td></tr>{/foreach}
  </table>{if $total > 0}
  <p>That comes to <b>{$total|number_format:2}</b>.{if $total >= 50} Delivery is free.{/if}</p>{/if}
  <p><a href="https://example.com/unsubscribe?email={$reader.email}">Unsubscribe</a></p>
</body>
</html>
