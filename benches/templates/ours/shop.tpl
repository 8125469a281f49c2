<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title>{$title}</title>
  <link rel="stylesheet" href="/static/shop.css">
</head>
<body>
<header><h1>{$title}</h1><p>Signed in as {$customer}</p></header>
<main>
{foreach $product in $products}<article id="product-{$product.id}" class="product{if $product.featured} featured{/if}">
  <h2><a href="/products/{$product.slug}" title="{$product.name}">{$product.name}</a></h2>
  <p>{$product.summary}</p>
  <p class="price">{$product.price} EUR</p>
  {if $product.stock > 0}<p class="stock">{$product.stock} in stock</p>{else}<p class="stock none">Sold out</p>{/if}
  <ul>{foreach $tag in $product.tags}<li>{$tag}</li>{/foreach}</ul>
</article>
{/foreach}</main>
<footer>Prices include tax.</footer>
</body>
</html>
