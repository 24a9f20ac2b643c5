<r><db verbose="1" host="h"/></r>
