<r><db debug="1" host="h"/></r>
