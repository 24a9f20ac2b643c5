<r><new-entry>x</new-entry></r>
