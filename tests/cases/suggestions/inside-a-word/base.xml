<label>colour</label>
