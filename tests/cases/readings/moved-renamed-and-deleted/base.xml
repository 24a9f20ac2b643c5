<r><a><svc name="web" port="80" host="x.org"/><k/></a><b><j/></b></r>
