<r><db host="h"/></r>
