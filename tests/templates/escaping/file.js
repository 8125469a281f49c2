if (1 <2) see({{v}}, "</script>{{v}}".slice(9))
