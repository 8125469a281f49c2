let s = {{ s|json }}; // {{ s }}
