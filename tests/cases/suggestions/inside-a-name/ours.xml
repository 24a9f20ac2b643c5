<r><new-item>x</new-item></r>
