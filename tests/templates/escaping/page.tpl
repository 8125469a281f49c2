<!doctype html>
<title>{$text}</title><!-- {$text} -->
<style>p { color: {$colour}; content: "{$text}" }</style>
<h{$level} data-{$key}="{$text}" title={$text} id={$empty} class="card{if $on} open{/if}">{$text}</h{$level}>
<a href="{$link}">1</a> <a href="/p/{$text}?q={$text}{if $on}&page={$level}{/if}#{$key}">2</a>
<form action='{$link}'><textarea>{$text}</textarea><select><option{if $on} selected{/if} value="{$text}">{$text}</option></select></form>
<button onclick="say({$text}, '{$text}')" style="width: {$level}em" {if $on}disabled{/if}>3</button>
<div hx-get="/rows/{$level}?q={$text}" hx-vals='{ "n": {$level} }' hx-target="#row-{$level}" hx-on:click="mark({$key})"></div>
<div x-data="{ open: {$on} }" @click="pick('{$key}')" :class="{ 'on': n > {$level} }" x-ref="{$key}"></div>
<svg viewBox="0 0 {$level} 9"><title>{$text}</title><style>g { fill: {$colour} }</style><use href="#{$key}"/></svg>
<script{if $on} defer{/if}>
// It's a comment, and /'/ below is no string.
const half = total / 2, quote = /['"]/g; {if $on}start();{/if} const name = {$text};
const tags = new Array({foreach $tag in $tags}{$tag}, {/foreach}); /* "quoted */ const line = `by {$key}`;
</script>
<script type="application/json">{ "text": {$text} }</script>
