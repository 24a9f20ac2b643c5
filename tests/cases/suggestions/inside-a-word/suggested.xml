<label>Color</label>
