<r><a><k/></a><b><j/><service name="web" port="80" host="x.org"/></b></r>
