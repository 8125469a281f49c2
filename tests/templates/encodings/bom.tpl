{escape}é{if
$n}{$n}{/if}
🦆