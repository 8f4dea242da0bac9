<config>
<app id="shop" from="#a"><name>Shop</name></app>
</config>
